package org.teavm.classlib.java.text;

import org.teavm.jso.JSBody;

/** {@link java.text.Normalizer}, done by JavaScript. TeaVM finds it by its name. */
public final class TNormalizer {
  /** The forms, which have the same names in JavaScript. */
  public enum Form {
    NFD,
    NFC,
    NFKD,
    NFKC
  }

  private TNormalizer() {}

  public static String normalize(CharSequence text, Form form) {
    return normalize(text.toString(), form.name());
  }

  @JSBody(
      params = {"text", "form"},
      script = "return text.normalize(form);")
  private static native String normalize(String text, String form);
}
