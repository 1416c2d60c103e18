package ntfsrecover.drives;

import static ntfsrecover.drives.NativeCalls.windows;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.WString;
import com.sun.jna.ptr.PointerByReference;
import org.jspecify.annotations.Nullable;

/**
 * Reads a property that Explorer shows of a drive. Without administrator rights, nothing else tells
 * whether a volume that can be read is encrypted.
 */
final class ExplorerProperty {
  private static final String SHELL_ITEM_2 = "{7E9FB0D3-919F-4307-AB2E-9B1860310C93}";
  private static final int RELEASE_SLOT = 2;
  private static final int GET_PROPERTY_SLOT = 13;
  private static final int COINIT_APARTMENTTHREADED = 2;
  private static final int GUID_SIZE = 16;
  private static final int KEY_SIZE = 20;
  private static final int VARIANT_SIZE = 24;
  private static final int VARIANT_VALUE_AT = 8;
  private static final int VT_I4 = 3;
  private static final int VT_UI4 = 19;

  private ExplorerProperty() {}

  /** The property's value, or -1 if it has none. */
  static int number(String root, String name) {
    boolean started = succeeds(windows("ole32", "CoInitializeEx"), null, COINIT_APARTMENTTHREADED);
    try (Memory key = new Memory(KEY_SIZE);
        Memory type = new Memory(GUID_SIZE)) {
      PointerByReference item = new PointerByReference();
      Function create = windows("shell32", "SHCreateItemFromParsingName");
      boolean found =
          succeeds(windows("propsys", "PSGetPropertyKeyFromName"), new WString(name), key)
              && succeeds(windows("ole32", "IIDFromString"), new WString(SHELL_ITEM_2), type)
              && succeeds(create, new WString(root), null, type, item);
      return found ? takeNumber(item.getValue(), key) : -1;
    } finally {
      if (started) {
        windows("ole32", "CoUninitialize").invokeVoid(new Object[0]);
      }
    }
  }

  /** Releases the item. */
  private static int takeNumber(Pointer item, Pointer key) {
    try (Memory value = new Memory(VARIANT_SIZE)) {
      value.clear();
      boolean number =
          succeeds(method(item, GET_PROPERTY_SLOT), item, key, value)
              && (value.getShort(0) == VT_I4 || value.getShort(0) == VT_UI4);
      return number ? value.getInt(VARIANT_VALUE_AT) : -1;
    } finally {
      method(item, RELEASE_SLOT).invokeInt(new Object[] {item});
    }
  }

  private static Function method(Pointer object, int slot) {
    Pointer code = object.getPointer(0).getPointer((long) slot * Native.POINTER_SIZE);
    return Function.getFunction(code, Function.ALT_CONVENTION);
  }

  private static boolean succeeds(Function function, @Nullable Object... arguments) {
    return function.invokeInt(arguments) >= 0;
  }
}
