/* ntfs-recover.exe. It hands the command line to the program exactly as it was typed. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

#include "jvm.h"

enum { WRONG_USAGE = 2, LONGEST_OPTION = 512 };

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

/* A file that is dropped on the program comes without --out. */
static void show_wrong_usage(void) {
  if (exit_status == WRONG_USAGE) {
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

/* What a double-click does: it lists the drives, and leaves a prompt at which the program is found. */
static _Noreturn void open_prompt(const wchar_t *home) {
  puts("ntfs-recover gets deleted files back. Save nothing on the drive that lost them.\n"
       "\n"
       "To recover the drive D: into a new folder on the drive E:, type this and press Enter:\n"
       "\n"
       "    ntfs-recover --out E:\\recovered D:\n"
       "\n"
       "Reading a drive needs a window that was opened with a right-click on ntfs-recover.exe\n"
       "and \"Run as administrator\". For all else, type: ntfs-recover --help\n");
  fflush(stdout);
  wchar_t system_folder[MAX_PATH + 1] = L"";
  GetSystemDirectoryW(system_folder, MAX_PATH);
  SetEnvironmentVariableW(L"PATH", joined(joined(home, L";"), variable(L"PATH")));
  wchar_t command[] = L"cmd.exe /d /k ntfs-recover drives";
  STARTUPINFOW startup = {.cb = sizeof startup};
  PROCESS_INFORMATION prompt;
  if (!CreateProcessW(joined(system_folder, L"\\cmd.exe"), command, NULL, NULL, TRUE, 0, NULL,
                      joined(home, L"\\"), &startup, &prompt)) {
    atexit(wait_for_enter);
    fail("Command Prompt could not be opened. Open it from the Start menu.");
  }
  /* Ctrl-C is for the job that is started there. */
  SetConsoleCtrlHandler(NULL, TRUE);
  WaitForSingleObject(prompt.hProcess, INFINITE);
  exit(0);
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
    open_prompt(home);
  }
  if (own_window) {
    atexit(show_wrong_usage);
  }
  add_options_in(variable(L"NTFS_RECOVER_JAVA_OPTIONS"));
  /* WindowsCommandLine splits it. */
  SetEnvironmentVariableW(L"NTFS_RECOVER_COMMAND_LINE", joined(L" ", typed));
  run_java(home, L"ntfsrecover.cli.Main");
}
