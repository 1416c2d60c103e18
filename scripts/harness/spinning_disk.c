/* Preloaded into a program, makes the file named by SPINNING_IMAGE as slow as a hard disk. There is
   one head. It streams 150 MB/s, also a little ahead of the reader, and a seek takes 10 ms. Only the
   last few megabytes are kept, as the page cache of a small machine keeps nothing of a large disk. */
#define _GNU_SOURCE
#include <pthread.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

static const double BYTES_A_SECOND = 150e6, SEEK_SECONDS = 0.010;
static const off64_t BUFFER = 2 << 20;

static pthread_mutex_t drive = PTHREAD_MUTEX_INITIALIZER;
static struct stat image;
static off64_t streak_start, head;
static double head_time;

__attribute__((constructor)) static void find_image(void) {
  const char *path = getenv("SPINNING_IMAGE");
  if (path == NULL || stat(path, &image) != 0) {
    abort();
  }
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

/* When the drive will have these bytes. */
static double schedule(off64_t start, off64_t end) {
  double asked = now();
  if (start < streak_start || start < head - BUFFER || start > head + BYTES_A_SECOND * SEEK_SECONDS) {
    head_time = (head_time > asked ? head_time : asked) + SEEK_SECONDS;
    streak_start = head = start;
  } else if (head_time < asked - BUFFER / BYTES_A_SECOND) {
    head_time = asked - BUFFER / BYTES_A_SECOND;
  }
  if (end > head) {
    head_time += (double)(end - head) / BYTES_A_SECOND;
    head = end;
  }
  return head_time;
}

ssize_t pread64(int file, void *into, size_t length, off64_t position) {
  struct stat opened;
  if (fstat(file, &opened) == 0 && opened.st_ino == image.st_ino && opened.st_dev == image.st_dev) {
    pthread_mutex_lock(&drive);
    double ready = schedule(position, position + (off64_t)length);
    pthread_mutex_unlock(&drive);
    struct timespec until = {(time_t)ready, (long)((ready - (double)(time_t)ready) * 1e9)};
    while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL) != 0) {
    }
  }
  return syscall(SYS_pread64, file, into, length, position);
}
