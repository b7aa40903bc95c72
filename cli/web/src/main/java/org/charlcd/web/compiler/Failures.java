package org.charlcd.web.compiler;

import java.io.IOException;
import java.util.zip.ZipException;

/** Exceptions that the command can tell to a user, in place of TeaVM's, which it cannot. */
public final class Failures {
  private Failures() {}

  /** Packed data that cannot be unpacked. */
  public static final class DamagedZip extends ZipException {
    private static final long serialVersionUID = 1;

    public DamagedZip() {
      this("it cannot be unpacked");
    }

    public DamagedZip(String message) {
      super(message);
    }

    public DamagedZip(Throwable cause) {
      this();
      initCause(cause);
    }
  }

  /** An encoding that TeaVM lacks. */
  public static final class NoCharset extends IOException {
    private static final long serialVersionUID = 1;

    public NoCharset(String name) {
      super("text in " + name + " cannot be read in JavaScript; save it as UTF-8");
    }
  }
}
