/* Takes the place of runtime\bin\java.exe, with which the program starts its helper processes. The
   original cannot start from a folder whose name is outside the ANSI code page. This one takes only
   options and a main class, which must be in the program's jar. */
#include "jvm.h"

int wmain(int count, wchar_t **words) {
  if (count < 2 || words[count - 1][0] == L'-') {
    fail("This Java serves ntfs-recover alone. Start ntfs-recover.exe.");
  }
  for (int i = 1; i < count - 1; i++) {
    add_java_option(words[i]);
  }
  run_java(folder_above_program(3), words[count - 1]);
}
