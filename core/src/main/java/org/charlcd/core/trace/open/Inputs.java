package org.charlcd.core.trace.open;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleConsumer;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.charlcd.api.Nullable;
import org.charlcd.core.text.TemporaryFiles;
import org.charlcd.core.text.Texts;
import org.charlcd.core.trace.Bundle;
import org.charlcd.core.trace.Source;
import org.charlcd.core.trace.saleae.BinaryExport;
import org.charlcd.core.trace.sigrok.DsViewReader;
import org.charlcd.core.trace.sigrok.SigrokReader;

/** Recognises an input by its content, and hands it to the reader of its format. */
public final class Inputs {
  private static final int MAGIC = 4;
  private static final String GZIP = "\u001f\u008b";
  private static final String ZIP = "PK\3\4";
  private static final String SALEAE_CSV = "digital.csv";
  private static final int DEEPEST_PACKING = 2;
  private static final long MOST_UNPACKED = 64L << 30;
  private static final long LARGEST_SPOOL = 4L << 30;

  private final Source source;
  private final DoubleConsumer progress;
  private final @Nullable Runnable onIdle;

  /**
   * Creates a reader for one input.
   *
   * @param onIdle if given, what has come is passed on before waiting for more, and then this is
   *     run
   */
  public Inputs(Source source, DoubleConsumer progress, @Nullable Runnable onIdle) {
    this.source = source;
    this.progress = progress;
    this.onIdle = onIdle;
  }

  public void read(Path file) throws IOException {
    readPath(file);
    source.finish();
  }

  public void read(InputStream in) throws IOException {
    read(new Counted(in, count -> progress.accept(Double.NaN)), null, 0);
    source.finish();
  }

  private void readPath(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      readFolder(file);
      return;
    }
    boolean regular = Files.isRegularFile(file);
    long size = regular ? Files.size(file) : 0;
    // Only FileInputStream can tell what is waiting in a named pipe.
    try (InputStream in =
        regular || !Files.exists(file)
            ? Files.newInputStream(file)
            : new FileInputStream(file.toFile())) {
      LongConsumer counted =
          count -> progress.accept(size == 0 ? Double.NaN : (double) count / size);
      read(new Counted(in, counted), regular ? file : null, 0);
    }
  }

  /** Reads a folder that Logic 2 has exported into. */
  private void readFolder(Path folder) throws IOException {
    if (Files.isRegularFile(folder.resolve(SALEAE_CSV))) {
      readPath(folder.resolve(SALEAE_CSV));
    } else if (!readSaleae(Bundle.of(folder))) {
      throw source.error(
          "this is a folder, and holds neither the digital.csv nor the digital_N.bin of a Saleae export");
    }
  }

  private boolean readSaleae(Bundle files) throws IOException {
    if (BinaryExport.holds(files)) {
      BinaryExport.read(files, source, progress);
      return true;
    }
    String refusal = UnreadFormats.among(files.names());
    if (refusal != null) {
      throw source.error(refusal);
    }
    return false;
  }

  private void read(InputStream raw, @Nullable Path file, int depth) throws IOException {
    PushbackInputStream in = new PushbackInputStream(raw, UnreadFormats.HEAD);
    String magic = head(in, MAGIC);
    // A live text may have no more than this to give for a while.
    if (UnreadFormats.mayBegin(magic)) {
      magic = head(in, UnreadFormats.HEAD);
    }
    String refusal = UnreadFormats.of(magic);
    if (magic.startsWith(GZIP)) {
      try {
        readPacked(new GZIPInputStream(in, 1 << 16), depth);
      } catch (ZipException | EOFException e) {
        throw source.error("the gzip data is damaged: " + Texts.reason(e));
      }
    } else if (magic.startsWith(ZIP)) {
      if (file != null) {
        readZip(file, depth);
      } else {
        spool(in, depth);
      }
    } else if (file != null && magic.startsWith(BinaryExport.MAGIC) && isChannelFile(file)) {
      source.notice(
          source.name + ": this is one channel, so the others in its folder are read too");
      BinaryExport.read(Bundle.of(file.toAbsolutePath().resolveSibling(".")), source, progress);
    } else if (refusal != null) {
      throw source.error(refusal);
    } else {
      new TextInput(in, source, onIdle).read();
    }
  }

  private static boolean isChannelFile(Path file) {
    return BinaryExport.channel(String.valueOf(file.getFileName())) >= 0;
  }

  /** Returns the first bytes, a character for each, and leaves them unread. */
  private static String head(PushbackInputStream in, int length) throws IOException {
    byte[] head = in.readNBytes(length);
    in.unread(head);
    return new String(head, ISO_8859_1);
  }

  private void readPacked(InputStream unpacked, int depth) throws IOException {
    if (depth == DEEPEST_PACKING) {
      throw source.error("it is zipped or gzipped more often than the limit of " + DEEPEST_PACKING);
    }
    read(new Counted(unpacked, this::limitUnpacked), null, depth + 1);
  }

  private void limitUnpacked(long count) {
    if (count > MOST_UNPACKED) {
      throw source.error("it unpacks to more than the limit of 64 GiB");
    }
  }

  /** A zip has its directory at its end, so a stream of one is copied to a file first. */
  private void spool(InputStream in, int depth) throws IOException {
    Path copy = TemporaryFiles.copy(new Counted(in, this::limitSpool));
    try {
      readZip(copy, depth);
    } finally {
      Files.delete(copy);
    }
  }

  private void limitSpool(long count) {
    if (count > LARGEST_SPOOL) {
      throw source.error("a zip from a stream may have at most 4 GiB; give it as a file");
    }
  }

  private void readZip(Path file, int depth) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile(), ISO_8859_1)) {
      if (SigrokReader.holds(zip)) {
        SigrokReader.read(zip, source, progress);
      } else if (DsViewReader.holds(zip)) {
        DsViewReader.read(zip, source, progress);
      } else {
        Bundle files = Bundle.of(zip);
        if (!readSaleae(files)) {
          readOnlyFile(files, depth);
        }
      }
    } catch (ZipException | EOFException e) {
      throw source.error("the session or zip is damaged or cut off: " + Texts.reason(e));
    }
  }

  private void readOnlyFile(Bundle files, int depth) throws IOException {
    if (files.names().size() != 1) {
      throw source.error(
          "this zip is no session of sigrok or DSView and no Saleae export, and holds "
              + files.names().size()
              + " files; unpack it and give the capture among them");
    }
    try (InputStream in = files.open(files.names().get(0))) {
      readPacked(in, depth);
    }
  }

  /** Tells how many bytes have been read. */
  private static final class Counted extends FilterInputStream {
    private final LongConsumer listener;
    private long count;

    Counted(InputStream in, LongConsumer listener) {
      super(in);
      this.listener = listener;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int read = in.read(into, offset, length);
      count += Math.max(0, read);
      listener.accept(count);
      return read;
    }
  }
}
