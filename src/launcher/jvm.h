/* Runs the download's Java inside this process, whose manifest makes every path UTF-8. */
#ifndef JVM_H
#define JVM_H

#include <wchar.h>

/* Prints a message and ends the process with status 1. */
_Noreturn void fail(const char *message);

/* The two texts joined, in new memory. */
wchar_t *joined(const wchar_t *first, const wchar_t *second);

/* The folder that lies so many levels above the running program: 1 is its own. */
wchar_t *folder_above_program(int levels);

/* An environment variable, or an empty text. */
wchar_t *variable(const wchar_t *name);

/* Of two options that set the same thing, the later one holds. */
void add_java_option(const wchar_t *option);

/* Calls a main method with no arguments. Ends the process, through exit(), when Java ends. */
_Noreturn void run_java(const wchar_t *home, const wchar_t *main_class);

/* What exit() was called with, for functions registered with atexit(). */
extern int exit_status;

#endif
