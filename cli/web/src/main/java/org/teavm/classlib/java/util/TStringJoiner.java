package org.teavm.classlib.java.util;

import java.util.ArrayList;
import java.util.List;

/** What charlcd uses of {@link java.util.StringJoiner}. TeaVM finds it by its name. */
public final class TStringJoiner {
  private final List<String> parts = new ArrayList<>();
  private final String delimiter;
  private final String prefix;
  private final String suffix;
  private String empty;

  public TStringJoiner(CharSequence delimiter) {
    this(delimiter, "", "");
  }

  public TStringJoiner(CharSequence delimiter, CharSequence prefix, CharSequence suffix) {
    this.delimiter = delimiter.toString();
    this.prefix = prefix.toString();
    this.suffix = suffix.toString();
    empty = this.prefix + suffix;
  }

  public TStringJoiner setEmptyValue(CharSequence text) {
    empty = text.toString();
    return this;
  }

  public TStringJoiner add(CharSequence part) {
    parts.add(String.valueOf(part));
    return this;
  }

  public int length() {
    return toString().length();
  }

  @Override
  public String toString() {
    return parts.isEmpty() ? empty : prefix + String.join(delimiter, parts) + suffix;
  }
}
