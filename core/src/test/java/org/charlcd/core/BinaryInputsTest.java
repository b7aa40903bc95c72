package org.charlcd.core;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.charlcd.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sessions, Saleae's binary export, and the formats that are only named. */
class BinaryInputsTest {
  private static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }

  /** Writes chunks, each a first level, a begin, an end and transitions, in microseconds. */
  private static byte[] channel(int version, int[]... chunks) {
    ByteBuffer file = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    file.put(bytes("<SALEAE>")).putInt(version).putInt(0);
    if (version == 1) {
      file.putLong(chunks.length);
    }
    for (int[] chunk : chunks) {
      file.putInt(chunk[0]);
      if (version == 1) {
        file.putDouble(2e6);
      }
      file.putDouble(chunk[1] / 1e6).putDouble(chunk[2] / 1e6).putLong(chunk.length - 3);
      Arrays.stream(chunk).skip(3).forEach(time -> file.putDouble(time / 1e6));
    }
    return Arrays.copyOf(file.array(), file.position());
  }

  private static Map<String, byte[]> export(String folder) {
    return Map.of(
        folder + "digital_2.bin",
        channel(0, new int[] {1, -5, 9, 1, 3}),
        folder + "digital_10.bin",
        channel(0, new int[] {0, -5, 9, 3, 9}),
        folder + "._digital_2.bin",
        new byte[9],
        folder + "analog_2.bin",
        new byte[9]);
  }

  @Test
  void aBinaryExportOpensAsAFolderAZipOrOneOfItsFiles(@TempDir Path folder) throws IOException {
    for (Map.Entry<String, byte[]> file : export("").entrySet()) {
      Files.write(folder.resolve(file.getKey()), file.getValue());
    }
    for (Heard heard :
        new Heard[] {
          Heard.of(folder),
          Heard.of(folder.resolve("digital_10.bin")),
          Heard.of(Formats.zip(export("my export/")))
        }) {
      assertEquals("Channel 2,Channel 10", heard.names());
      assertEquals("-5000:10 1000:00 3000:11 9000:10", heard.timed());
    }
  }

  @Test
  void chunksThatDoNotTouchLeaveAGap() throws IOException {
    byte[] channel =
        channel(1, new int[] {0, 0, 4, 1}, new int[] {1, 4, 7, 5, 6}, new int[] {0, 20, 30, 25});
    Heard heard = Heard.of(Formats.zip(Map.of("digital_0.bin", channel)));
    assertEquals("0:0 1000:1 5000:0 6000:1 7000:gap 20000:0 25000:1", heard.timed());
    assertEquals(500, heard.timebase.sampleNs());
    heard.assertTold("a gap from 7 µs to 20 µs");
  }

  @Test
  void aLongChannelIsReadWholeAndADamagedOneIsNamed() throws IOException {
    int[] chunk = new int[3000];
    Arrays.setAll(chunk, i -> i == 2 ? 5000 : i);
    byte[] whole = channel(0, chunk);
    assertEquals(2998, Heard.of(Formats.zip(Map.of("digital_0.bin", whole))).events.size());
    Heard.assertRefused(
        Formats.zip(Map.of("digital_0.bin", Arrays.copyOf(whole, 9000))),
        "digital_0.bin is cut off");
    Heard.assertRefused(
        Formats.zip(Map.of("digital_0.bin", channel(0, new int[] {0, 0, 9, 5, 4}))), "backwards");
    Heard.assertRefused(whole, "one channel", "give the folder");
  }

  @Test
  void aFolderOrZipWithOneTableOpens(@TempDir Path folder) throws IOException {
    assertTrue(
        assertThrows(InputException.class, () -> Heard.of(folder)).getMessage().contains("folder"));
    String table = "Time [s],A\n0,1\n2,0\n";
    Files.writeString(folder.resolve("digital.csv"), table);
    assertEquals("1 0", Heard.of(folder).sequence());
    assertEquals("1 0", Heard.of(Formats.zip(Map.of("a.csv", bytes(table)))).sequence());
    Heard.assertRefused(Formats.zip(Map.of("a", bytes(table), "b", bytes(table))), "2 files");
  }

  @Test
  void aDsViewSessionGivesWhatItsSamplesGiveInSigrok() throws IOException {
    Random random = new Random(3);
    byte[] samples = new byte[150_001];
    for (int i = 1; i < samples.length; i++) {
      samples[i] = (byte) (samples[i - 1] ^ (random.nextInt(40) == 0 ? random.nextInt(8) : 0));
    }
    String settings = "samplerate = 1 MHz\nunitsize = 1\ncapturefile = data\n";
    String expected =
        Heard.of(
                Formats.zip(
                    Map.of("metadata", bytes(settings + "probe1=A\nprobe3=C"), "data", samples)))
            .timed();
    String header = settings + "device mode = 0\nprobe0 = A\nprobe2 = C\n";
    assertEquals(
        expected, Heard.of(Formats.zip(Map.of("header", bytes(header), "data", samples))).timed());
    Map<String, byte[]> files = new TreeMap<>(Formats.dsViewBlocks(samples, 10_003));
    files.put("header", bytes(header + "total blocks = 2\ntotal samples = 150001"));
    assertTrue(expected.length() > 10_000);
    assertEquals(expected, Heard.of(Formats.zip(files)).timed());
    files.remove("L-2/1");
    Heard.assertRefused(Formats.zip(files), "L-2/1 are missing");
    Heard.assertRefused(Formats.zip(Map.of("header", bytes("device mode = 1"))), "Export");
  }

  @Test
  void theGivenSampleRateTimesASession() throws IOException {
    String metadata = "capturefile=logic-1\nunitsize=1\nprobe1=A\n";
    for (String stated : new String[] {"", "samplerate=0 Hz", "samplerate=1 Hz"}) {
      byte[] session =
          Formats.zip(Map.of("metadata", bytes(metadata + stated), "logic-1-1", bytes("\0\0\1")));
      assertEquals("0:0 1000:1", Heard.of(new ByteArrayInputStream(session), 2_000_000).timed());
      if (!stated.contains("1 Hz")) {
        Heard.assertRefused(session, "--sample-rate");
      }
    }
  }

  @Test
  void whatIsNotReadIsNamedWithAWayOut() throws IOException {
    byte[] inner = bytes("<SALEAE>\1\0\0\0\144\0\0\0\1");
    Heard.assertRefused(
        Formats.zip(Map.of("meta.json", bytes("{}"), "digital-0.bin", inner)),
        ".sal",
        "Export Raw");
    Heard.assertRefused(inner, ".sal", "Export Raw");
    Heard.assertRefused(bytes("<SALEAE>\0\0\0\0\1\0\0\0"), "analog", "CSV");
    Heard.assertRefused(bytes("\177\1\23\1\nData save2\1"), ".logicdata", "Export Data");
    Heard.assertRefused(bytes("\0\0\0\0\0\0\0\1\111\0\0"), "FST", "fst2vcd");
    Heard.assertRefused(bytes("\376" + "\0".repeat(16) + "\37\213"), "FST", "fst2vcd");
    Heard.assertRefused(Wave.gzip(bytes("GHDLwave\n\20\0\1")), "GHW", "--vcd");
    Heard.assertRefused(bytes("\27\10Dtracing6\0"), "trace-cmd report");
    Heard.assertRefused(bytes("PERFILE2h\0"), "perf script");
    Heard.assertRefused(bytes("$var port [7:4] <2 db $end\n"), "extended VCD", "$dumpvars");
  }

  @Test
  void aMissingTemporaryFolderIsNamed(@TempDir Path folder) throws IOException {
    byte[] zip = Formats.zip(Map.of("a.vcd", Wave.hello().vcd().getBytes(UTF_8)));
    String missing = folder.resolve("gone").toString();
    String usual = System.setProperty("java.io.tmpdir", missing);
    try {
      Heard.assertRefused(zip, "temporary folder " + missing + ": no such file or folder");
    } finally {
      System.setProperty("java.io.tmpdir", usual);
    }
  }
}
