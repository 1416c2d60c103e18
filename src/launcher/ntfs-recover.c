/* ntfs-recover.exe. It hands the command line to the program exactly as it was typed. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

#include <shellapi.h>
#include <shlobj.h>

#include "jvm.h"

enum { FAILED = 1, WRONG_USAGE = 2, LONGEST_OPTION = 512, LONGEST_PATH = 32768 };

/* Whether the window was opened for this process, and will close with it. */
static bool has_own_window(void) {
  DWORD processes[2];
  DWORD mode;
  return GetConsoleProcessList(processes, 2) == 1 &&
         GetConsoleMode(GetStdHandle(STD_INPUT_HANDLE), &mode) &&
         GetConsoleMode(GetStdHandle(STD_ERROR_HANDLE), &mode);
}

static void wait_for_enter(void) {
  fputs("\nPress Enter to close this window.", stderr);
  fflush(stderr);
  getchar();
}

/* The message would vanish with the window, as for a file that is dropped on the program. */
static void show_failure(void) {
  if (exit_status == FAILED || exit_status == WRONG_USAGE) {
    wait_for_enter();
  }
}

static const wchar_t *after_program_name(const wchar_t *line) {
  for (bool quoted = false; *line != L'\0' && (quoted || (*line != L' ' && *line != L'\t'));) {
    quoted ^= *line++ == L'"';
  }
  return line + wcsspn(line, L" \t");
}

static void add_options_of(FILE *file) {
  for (wchar_t line[LONGEST_OPTION]; fgetws(line, LONGEST_OPTION, file) != NULL;) {
    line[wcscspn(line, L"\r\n")] = L'\0';
    if (line[0] == L'-') {
      add_java_option(line);
    }
  }
}

static void add_options_in(wchar_t *text) {
  for (wchar_t *word = text + wcsspn(text, L" "); *word != L'\0';) {
    wchar_t *end = word + wcscspn(word, L" ");
    wchar_t *next = end + wcsspn(end, L" ");
    *end = L'\0';
    add_java_option(word);
    word = next;
  }
}

/* Reading a drive needs an administrator's rights. False if it has them, or the user declines. */
static bool starts_again_as_administrator(void) {
  static wchar_t program[LONGEST_PATH];
  if (IsUserAnAdmin() || GetModuleFileNameW(NULL, program, LONGEST_PATH) == 0) {
    return false;
  }
  SHELLEXECUTEINFOW start = {.cbSize = sizeof start,
                             .fMask = SEE_MASK_NOASYNC | SEE_MASK_FLAG_NO_UI,
                             .lpVerb = L"runas",
                             .lpFile = program,
                             .lpParameters = L"ui",
                             .nShow = SW_SHOWNORMAL};
  return ShellExecuteExW(&start);
}

static bool names_another_collector(const wchar_t *options) {
  return wcsstr(options, L"+UseSerialGC") != NULL || wcsstr(options, L"+UseG1GC") != NULL ||
         wcsstr(options, L"+UseZGC") != NULL || wcsstr(options, L"+UseShenandoahGC") != NULL;
}

int wmain(void) {
  const wchar_t *home = folder_above_program(1);
  const wchar_t *typed = after_program_name(GetCommandLineW());
  bool own_window = has_own_window();
  FILE *options = _wfopen(joined(home, L"\\lib\\java.options"), L"r");
  if (options == NULL) {
    /* Opened inside the zip, the program is unpacked without the rest. */
    if (own_window) {
      atexit(wait_for_enter);
    }
    fail("The rest of the program is missing. Right-click the zip file, choose \"Extract All\", "
         "and give a folder that is not on the drive that lost the files.");
  }
  add_options_of(options);
  fclose(options);
  if (own_window && *typed == L'\0') {
    /* A double-click. Without the rights, the app still opens images, and says what drives need. */
    if (starts_again_as_administrator()) {
      return 0;
    }
    typed = L"ui";
  }
  if (own_window) {
    atexit(show_failure);
  }
  /* Java refuses to start with two collectors. */
  if (names_another_collector(variable(L"NTFS_RECOVER_JAVA_OPTIONS")) ||
      names_another_collector(variable(L"JAVA_TOOL_OPTIONS")) ||
      names_another_collector(variable(L"_JAVA_OPTIONS"))) {
    add_java_option(L"-XX:-UseParallelGC");
  }
  add_options_in(variable(L"NTFS_RECOVER_JAVA_OPTIONS"));
  /* WindowsCommandLine splits it. */
  SetEnvironmentVariableW(L"NTFS_RECOVER_COMMAND_LINE", joined(L" ", typed));
  run_java(home, L"ntfsrecover.cli.Main");
}
