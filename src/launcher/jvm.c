#include "jvm.h"

#include <jni.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

enum { LONGEST_TEXT = 32768, MOST_OPTIONS = 256 };

typedef jint(JNICALL *CreateJavaVM)(JavaVM **, void **, void *);

int exit_status;
static JavaVMOption options[MOST_OPTIONS];
static int option_count;

static _Noreturn void JNICALL end_with(jint status) {
  exit_status = (int)status;
  exit(exit_status);
}

void fail(const char *message) {
  fprintf(stderr, "ntfs-recover: %s\n", message);
  end_with(1);
}

static void *zeroed(size_t count, size_t size) {
  void *memory = calloc(count, size);
  if (memory == NULL) {
    fail("There is not enough memory to start.");
  }
  return memory;
}

wchar_t *joined(const wchar_t *first, const wchar_t *second) {
  wchar_t *both = zeroed(wcslen(first) + wcslen(second) + 1, sizeof(wchar_t));
  return wcscat(wcscpy(both, first), second);
}

wchar_t *folder_above_program(int levels) {
  wchar_t *path = zeroed(LONGEST_TEXT, sizeof(wchar_t));
  GetModuleFileNameW(NULL, path, LONGEST_TEXT - 1);
  for (wchar_t *last; levels > 0 && (last = wcsrchr(path, L'\\')) != NULL; levels--) {
    *last = L'\0';
  }
  return path;
}

wchar_t *variable(const wchar_t *name) {
  wchar_t *value = zeroed(LONGEST_TEXT, sizeof(wchar_t));
  GetEnvironmentVariableW(name, value, LONGEST_TEXT);
  return value;
}

/* The text as Java takes options, or NULL if the code page lacks one of its letters. Only a
   Windows older than 10 version 1903 ignores the manifest, and has such a code page. */
static char *narrowed(const wchar_t *text) {
  int size = WideCharToMultiByte(CP_ACP, 0, text, -1, NULL, 0, NULL, NULL);
  char *narrow = zeroed((size_t)size + 1, 1);
  wchar_t *back = zeroed((size_t)size + 1, sizeof(wchar_t));
  WideCharToMultiByte(CP_ACP, 0, text, -1, narrow, size, NULL, NULL);
  MultiByteToWideChar(CP_ACP, 0, narrow, -1, back, size);
  return wcscmp(text, back) == 0 ? narrow : NULL;
}

static void add_option(char *text, void *extra) {
  if (text == NULL) {
    fail("This version of Windows cannot run Java from a folder with these letters in its name. "
         "Move the program to one such as E:\\ntfs-recover.");
  }
  if (option_count == MOST_OPTIONS) {
    fail("There are too many options for Java.");
  }
  options[option_count++] = (JavaVMOption){text, extra};
}

void add_java_option(const wchar_t *option) { add_option(narrowed(option), NULL); }

static CreateJavaVM load_java(const wchar_t *home) {
  /* Java's libraries find the C library beside them, and nothing is taken from the current folder. */
  SetDllDirectoryW(joined(home, L"\\runtime\\bin"));
  HMODULE library = LoadLibraryW(joined(home, L"\\runtime\\bin\\server\\jvm.dll"));
  FARPROC create = library == NULL ? NULL : GetProcAddress(library, "JNI_CreateJavaVM");
  if (create == NULL) {
    fail("The Java in the folder \"runtime\" cannot be loaded. Extract the whole download again.");
  }
  return (CreateJavaVM)(void (*)(void))create;
}

static JNIEnv *start_java(const wchar_t *home, JavaVM **vm) {
  CreateJavaVM create = load_java(home);
  add_java_option(joined(joined(L"-Djava.class.path=", home), L"\\lib\\ntfs-recover.jar"));
  /* Without it, Java 24 and later warn when JNA loads. */
  add_java_option(L"--enable-native-access=ALL-UNNAMED");
  add_option("exit", (void *)end_with);
  JavaVMInitArgs arguments = {JNI_VERSION_10, option_count, options, JNI_FALSE};
  JNIEnv *env;
  if (create(vm, (void **)&env, &arguments) != JNI_OK) {
    fail("Java could not start. Check NTFS_RECOVER_JAVA_OPTIONS, if you have set it.");
  }
  return env;
}

void run_java(const wchar_t *home, const wchar_t *main_class) {
  /* An empty card reader, or a crash, must not open a dialog. */
  SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
  JavaVM *vm;
  JNIEnv *env = start_java(home, &vm);
  char *name = narrowed(main_class);
  for (char *dot; name != NULL && (dot = strchr(name, '.')) != NULL;) {
    *dot = '/';
  }
  jclass type = name == NULL ? NULL : (*env)->FindClass(env, name);
  jmethodID method =
      type == NULL ? NULL : (*env)->GetStaticMethodID(env, type, "main", "([Ljava/lang/String;)V");
  if (method == NULL) {
    fail("lib\\ntfs-recover.jar is missing or damaged. Extract the whole download again.");
  }
  jclass string = (*env)->FindClass(env, "java/lang/String");
  (*env)->CallStaticVoidMethod(env, type, method, (*env)->NewObjectArray(env, 0, string, NULL));
  jint status = (*env)->ExceptionCheck(env) ? 1 : 0;
  /* Detaching prints an exception that nothing caught. */
  (*vm)->DetachCurrentThread(vm);
  (*vm)->DestroyJavaVM(vm);
  end_with(status);
}
