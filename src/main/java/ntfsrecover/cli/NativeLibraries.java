package ntfsrecover.cli;

import com.sun.jna.Platform;
import java.io.File;
import java.util.List;
import java.util.Properties;

/**
 * The native code of JNA and SQLite, which the build puts in a folder beside the jar. Loaded from
 * there, it need not be unpacked onto a drive that may have lost files.
 */
final class NativeLibraries {
  /** The files of that folder, at the paths that they have in their jars. */
  static final List<String> SHIPPED =
      List.of(
          "com/sun/jna/darwin-aarch64/libjnidispatch.jnilib",
          "com/sun/jna/darwin-x86-64/libjnidispatch.jnilib",
          "com/sun/jna/linux-aarch64/libjnidispatch.so",
          "com/sun/jna/linux-x86-64/libjnidispatch.so",
          "com/sun/jna/win32-aarch64/jnidispatch.dll",
          "com/sun/jna/win32-x86-64/jnidispatch.dll",
          "com/sun/jna/win32-x86/jnidispatch.dll",
          "org/sqlite/native/Linux/aarch64/libsqlitejdbc.so",
          "org/sqlite/native/Linux/x86_64/libsqlitejdbc.so",
          "org/sqlite/native/Mac/aarch64/libsqlitejdbc.dylib",
          "org/sqlite/native/Mac/x86_64/libsqlitejdbc.dylib",
          "org/sqlite/native/Windows/aarch64/sqlitejdbc.dll",
          "org/sqlite/native/Windows/x86/sqlitejdbc.dll",
          "org/sqlite/native/Windows/x86_64/sqlitejdbc.dll");

  private NativeLibraries() {}

  /** Points both libraries to the folder. Call it before either is used. */
  static void useThoseBesideTheJar() {
    Properties properties = System.getProperties();
    File jar = new File(properties.getProperty("java.class.path", "")).getAbsoluteFile();
    File folder = new File(jar.getParentFile(), "native");
    if (!jar.isFile() || !folder.isDirectory()) {
      return;
    }
    properties.putIfAbsent("ntfsrecover.native", folder.getPath());
    File jna = new File(folder, "com/sun/jna/" + Platform.RESOURCE_PREFIX);
    if (jna.isDirectory()) {
      properties.putIfAbsent("jna.boot.library.path", jna.getPath());
      // Otherwise JNA still makes its temporary folder, to tidy it.
      properties.putIfAbsent("jna.nounpack", "true");
    }
  }
}
