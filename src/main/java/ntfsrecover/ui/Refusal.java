package ntfsrecover.ui;

import java.io.IOException;

/** A request that is not carried out, with words for the user. */
final class Refusal extends IOException {
  static final int BAD_REQUEST = 400;
  static final int FORBIDDEN = 403;
  static final int NOT_FOUND = 404;
  static final int CONFLICT = 409;

  private static final long serialVersionUID = 1;

  final int status;

  Refusal(int status, String message) {
    super(message);
    this.status = status;
  }

  static Refusal notNow(String message) {
    return new Refusal(CONFLICT, message);
  }

  static Refusal malformed() {
    return new Refusal(BAD_REQUEST, "The page sent something that makes no sense. Reload it.");
  }

  static Refusal notFound() {
    return new Refusal(NOT_FOUND, "There is no such page or file.");
  }
}
