package org.charlcd.core.trace.open;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.charlcd.core.trace.FactInput.bytes;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.charlcd.api.InputException;
import org.charlcd.core.trace.Heard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What takes a real file or folder to show. */
class FilesAndFoldersTest {
  private static final String TABLE = "Time [ns],A\n0,1\n2,0";
  private static final String CHANNEL = "@bytes '<SALEAE>' int:0 int:0 int:1 double:0 double:1";
  private static final String SESSION = "samplerate=1 Hz\nunitsize=1\nprobe1=A\ncapturefile=c";

  @TempDir Path folder;

  private Path write(String name, String... lines) throws IOException {
    return Files.write(folder.resolve(name), bytes(lines));
  }

  private static void assertRefused(Executable read, String part) {
    String message = assertThrows(InputException.class, read).getMessage();
    assertTrue(message.contains(part), message);
  }

  @Test
  void aFolderOfLogic2IsReadByItsTableBeforeItsBinaryFiles() throws IOException {
    assertRefused(() -> Heard.of(folder), "this is a folder, and holds neither the digital.csv");
    write("analog_0.bin");
    assertRefused(() -> Heard.of(folder), "binary export of an analog channel");
    write("digital_3.bin", CHANNEL + " long:0");
    Files.createDirectory(folder.resolve("digital_4.bin"));
    assertEquals("Channel 3", Heard.of(folder).names());
    write("digital.csv", TABLE);
    assertEquals("0:1 2:0", Heard.of(folder).timed());
    assertEquals(2, Heard.of(folder).end);
  }

  @Test
  void oneChannelsFileOpensTheOthersBesideIt() throws IOException {
    write("digital_1.bin", CHANNEL + " long:1 double:0.5");
    Heard heard = Heard.of(write("digital_0.bin", CHANNEL + " long:0"));
    assertEquals("0:11 500000000:10", heard.timed());
    assertEquals(
        List.of("input: this is one channel, so the others in its folder are read too"),
        heard.notices);
    assertRefused(() -> Heard.of(write("clock.bin", CHANNEL)), "under their names digital_N.bin");
    assertEquals("A", Heard.of(write("digital_2.bin", TABLE)).names());
  }

  @Test
  void aMissingFileIsLeftToTheCaller() {
    assertThrows(NoSuchFileException.class, () -> Heard.of(folder.resolve("none.vcd")));
  }

  @Test
  void progressIsTheShareOfAFileAndUnknownForAStream() throws IOException {
    List<Double> shares = Heard.of(write("a.csv", TABLE)).progress;
    assertEquals(List.of(0.2, 1.0), shares.stream().distinct().toList());
    assertEquals(List.of(Double.NaN), Heard.of(TABLE).progress.stream().distinct().toList());
  }

  @Test
  void progressInASessionIsTheShareOfItsChunks() throws IOException {
    byte[] sigrok = bytes("@file metadata", SESSION, "@file c-1", "@file c-2");
    byte[] dsView = bytes("@file header", SESSION, "total blocks=2", "@file L-1/0", "@file L-1/1");
    for (byte[] session : List.of(sigrok, dsView)) {
      assertEquals(
          List.of(0.0, 0.5), Heard.of(session).progress.stream().filter(p -> !p.isNaN()).toList());
    }
  }

  @Test
  void progressInABinaryExportIsTheShareOfItsTime() throws IOException {
    write("digital_0.bin", "@bytes '<SALEAE>' int:0 int:0 int:1 double:1 double:3 long:65536");
    ByteBuffer changes = ByteBuffer.allocate(Double.BYTES << 16).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 1; changes.hasRemaining(); i++) {
      changes.putDouble(1 + i / 65_535.0);
    }
    Files.write(folder.resolve("digital_0.bin"), changes.array(), StandardOpenOption.APPEND);
    assertEquals(List.of(0.5), Heard.of(folder).progress);
  }

  /** The checksum and the size lie 16 and 24 bytes into a file's record in a zip's directory. */
  @ParameterizedTest
  @CsvSource({"16, 1", "24, 1", "24, -1"})
  void aZippedFileIsHeldToItsChecksumAndSize(int field, int by) throws IOException {
    ByteBuffer zip = ByteBuffer.wrap(bytes("@file a.csv", TABLE)).order(ByteOrder.LITTLE_ENDIAN);
    int at = new String(zip.array(), ISO_8859_1).indexOf("PK\1\2") + field;
    zip.putInt(at, zip.getInt(at) + by);
    assertRefused(() -> Heard.of(zip.array()), "a.csv has a wrong size or checksum");
  }

  @ParameterizedTest
  @CsvSource({
    "metadata, c-1, 2305843009, wrong size",
    "metadata, c-1, 2305843010, limit of 128 GiB or 73 years",
    "header, L-1/0, 288230377, limit of 128 GiB or 73 years"
  })
  void aSessionThatClaimsTooManySamplesIsRefusedAtOnce(
      String keys, String samples, long size, String refusal) throws IOException {
    ByteBuffer zip =
        ByteBuffer.wrap(bytes("@file " + samples, "@file " + keys, SESSION, "total blocks=1"));
    int at = new String(zip.array(), ISO_8859_1).indexOf("PK\1\2") + 24;
    zip.order(ByteOrder.LITTLE_ENDIAN).putInt(at, (int) size);
    assertRefused(() -> Heard.of(zip.array()), refusal);
  }

  @Test
  void onlyAZipFromAStreamNeedsTheTemporaryFolderAndItLeavesNothingThere() throws IOException {
    Path zip = write("any.name", "@file a.csv", TABLE);
    Path temporary = folder.resolve("temporary");
    String usual = System.setProperty("java.io.tmpdir", temporary.toString());
    try {
      assertEquals("1 0", Heard.of(zip).sequence());
      assertRefused(
          () -> Heard.of(Files.readAllBytes(zip)),
          "temporary folder " + temporary + ": no such file or folder");
      Files.createDirectory(temporary);
      assertEquals("1 0", Heard.of(Files.readAllBytes(zip)).sequence());
    } finally {
      System.setProperty("java.io.tmpdir", usual);
    }
    try (Stream<Path> left = Files.list(temporary)) {
      assertEquals(List.of(), left.toList());
    }
  }
}
