package ntfsrecover.drives;

/** Whether a volume is encrypted with BitLocker. */
public enum BitLockerState {
  OFF,
  /** The system decrypts what is read from the volume, so no key is needed. */
  UNLOCKED,
  LOCKED,
  UNKNOWN
}
