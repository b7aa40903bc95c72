package org.charlcd.web.compiler;

import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Methods of the JDK that charlcd calls, and that TeaVM lacks or does otherwise. */
@SuppressWarnings("DoNotCallSuggester") // No source calls them.
public final class JdkGrafts {
  private JdkGrafts() {}

  @Graft(Character.class)
  static String toString(int codePoint) {
    return new String(Character.toChars(codePoint));
  }

  @Graft(String.class)
  static Stream<String> lines(String text) {
    List<String> lines = new ArrayList<>();
    for (int start = 0; start < text.length(); ) {
      int end = start;
      while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
        end++;
      }
      lines.add(text.substring(start, end));
      start = end + (text.startsWith("\r\n", end) ? 2 : 1);
    }
    return lines.stream();
  }

  @Graft(String.class)
  static String indent(String text, int spaces) {
    StringBuilder indented = new StringBuilder();
    lines(text).forEach(line -> indented.append(" ".repeat(spaces)).append(line).append('\n'));
    return indented.toString();
  }

  @Graft(ByteArrayOutputStream.class)
  static void writeBytes(ByteArrayOutputStream out, byte[] bytes) {
    out.write(bytes, 0, bytes.length);
  }

  @Graft(ZipFile.class)
  static Stream<? extends ZipEntry> stream(ZipFile zip) {
    return Collections.list(zip.entries()).stream();
  }

  @Graft(Class.class)
  static String getPackageName(Class<?> type) {
    return type.getName().substring(0, Math.max(0, type.getName().lastIndexOf('.')));
  }

  /** A class in JavaScript lies in no jar, so its resources are read through its loader. */
  @Graft(Class.class)
  static ProtectionDomain getProtectionDomain(Class<?> type) {
    throw new SecurityException("JavaScript does not tell where a class came from");
  }

  /** TeaVM's files cannot be found under the {@code //name} and {@code /.} that it would give. */
  @Graft(Path.class)
  static Path resolveSibling(Path file, String name) {
    String folder = file.toString().substring(0, file.toString().lastIndexOf('/') + 1);
    return Path.of(name.equals(".") ? folder : folder + name);
  }

  @Graft(Files.class)
  static Set<PosixFilePermission> getPosixFilePermissions(Path file, LinkOption[] options) {
    throw new UnsupportedOperationException("files in memory have no permissions");
  }

  @Graft(Files.class)
  static Path setPosixFilePermissions(Path file, Set<PosixFilePermission> permissions) {
    throw new UnsupportedOperationException("files in memory have no permissions");
  }

  /** TeaVM has no {@code \h}, and would only say so when the pattern is used. */
  @Graft(Pattern.class)
  static Pattern compile(String pattern) {
    String blanks = "[ \t\u00A0\u1680\u180E\u2000-\u200A\u202F\u205F\u3000]";
    return Pattern.compile(pattern.replace("\\h", blanks), 0);
  }
}
