package org.charlcd.core.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.charlcd.core.text.Texts;

/**
 * The input of a row of a {@link FactTable}. A line is text, unless it is one of these.
 *
 * <pre>
 *  &#64;bytes 00ff 'ab' int:1 long:2 double:0.5    adds bytes; numbers are little-endian
 *  &#64;cut 3, &#64;encode UTF-16LE, &#64;gzip           change what there is so far
 *  &#64;file NAME                                  begins a file in a zip, which &#64;zip may end
 *  &#64;name a.lcd, &#64;rate 1000, &#64;only A,C, &#64;live   are what the caller says of the input
 * </pre>
 */
public final class FactInput {
  private final Map<String, ByteArrayOutputStream> files = new LinkedHashMap<>();
  private ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private String name = "input";
  private long givenHz;
  private List<String> only = List.of();
  private boolean live;

  FactInput(List<String> lines) throws IOException {
    for (String line : lines) {
      if (line.startsWith("@")) {
        String command = line.split(" ", 2)[0];
        obey(command, line.substring(command.length()).strip());
      } else {
        bytes.writeBytes((line + "\n").getBytes(UTF_8));
      }
    }
    if (!files.isEmpty()) {
      zip();
    }
  }

  /** Returns the bytes that some lines stand for. */
  public static byte[] bytes(String... lines) throws IOException {
    return new FactInput(List.of(lines)).bytes.toByteArray();
  }

  private void obey(String command, String argument) throws IOException {
    switch (command) {
      case "@bytes" -> Texts.words(argument).forEach(word -> bytes.writeBytes(binary(word)));
      case "@cut" -> {
        byte[] all = take();
        bytes.write(all, 0, all.length - Integer.parseInt(argument));
      }
      case "@encode" ->
          bytes.writeBytes(new String(take(), UTF_8).getBytes(Charset.forName(argument)));
      case "@gzip" -> {
        byte[] plain = take();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
          out.write(plain);
        }
      }
      case "@file" -> {
        bytes = new ByteArrayOutputStream();
        files.put(argument, bytes);
      }
      case "@zip" -> zip();
      case "@name" -> name = argument;
      case "@rate" -> givenHz = Long.parseLong(argument);
      case "@only" -> only = List.of(argument.split(",", -1));
      case "@live" -> live = true;
      default -> throw new IllegalArgumentException(command);
    }
  }

  private byte[] take() {
    byte[] all = bytes.toByteArray();
    bytes.reset();
    return all;
  }

  private static byte[] binary(String word) {
    if (word.startsWith("'")) {
      return word.substring(1, word.length() - 1).getBytes(UTF_8);
    }
    String[] parts = word.split(":", 2);
    ByteBuffer number = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    return switch (parts[0]) {
      case "int" -> Arrays.copyOf(number.putInt(Integer.parseInt(parts[1])).array(), Integer.BYTES);
      case "long" -> number.putLong(Long.parseLong(parts[1])).array();
      case "double" -> number.putDouble(Double.parseDouble(parts[1])).array();
      default -> HexFormat.of().parseHex(word);
    };
  }

  private void zip() throws IOException {
    bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, ByteArrayOutputStream> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        file.getValue().writeTo(zip);
      }
    }
    files.clear();
  }

  /** Returns whether it is worth reading a second time, a few bytes at a time. */
  boolean isShortFile() {
    return !live && bytes.size() < 2000;
  }

  void read(Heard heard, int mostAtATime) throws IOException {
    InputStream in =
        new ByteArrayInputStream(bytes.toByteArray()) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            return super.read(into, offset, Math.min(length, mostAtATime));
          }
        };
    heard.wanted = channel -> only.isEmpty() || only.contains(channel.name());
    heard.inputs(name, givenHz, live).read(in);
  }
}
