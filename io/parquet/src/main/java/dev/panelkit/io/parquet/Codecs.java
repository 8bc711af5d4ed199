package dev.panelkit.io.parquet;

import dev.panelkit.core.InputException;
import dev.panelkit.core.toolkit.Limits;
import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/**
 * Unpacks pages in plain Java. Parquet's own factory needs Hadoop for gzip and native code for the
 * rest.
 */
record Codecs(String source) implements CompressionCodecFactory {
  private interface Unpacker {
    byte[] unpack(byte[] packed, int size) throws IOException;
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    Unpacker unpacker =
        switch (codec) {
          case UNCOMPRESSED -> (packed, size) -> packed;
          case GZIP ->
              (packed, size) ->
                  new GZIPInputStream(new ByteArrayInputStream(packed)).readNBytes(size + 1);
          case SNAPPY -> with(new SnappyDecompressor());
          case ZSTD -> with(new ZstdDecompressor());
          case LZ4_RAW -> with(new Lz4Decompressor());
          default ->
              throw new InputException(
                  "%s is packed with %s, which cannot be read. Save it with snappy, gzip, zstd or"
                      + " lz4_raw.",
                  source, codec);
        };
    return new BytesInputDecompressor() {
      @Override
      public BytesInput decompress(BytesInput bytes, int size) throws IOException {
        Limits.requireMemory(2.0 * size, "A page of " + source, "The file may be corrupt.");
        byte[] page =
            size == 0 ? new byte[0] : unpacker.unpack(bytes.toInputStream().readAllBytes(), size);
        if (page.length != size) {
          throw new IOException("a page has the wrong size");
        }
        return BytesInput.from(page);
      }

      @Override
      public void decompress(ByteBuffer input, int packedSize, ByteBuffer output, int size) {
        throw new UnsupportedOperationException("Pages are read on the heap.");
      }

      @Override
      public void release() {}
    };
  }

  private static Unpacker with(Decompressor decompressor) {
    return (packed, size) -> {
      byte[] page = new byte[size];
      int length = decompressor.decompress(packed, 0, packed.length, page, 0, size);
      return length == size ? page : Arrays.copyOf(page, length);
    };
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    throw new UnsupportedOperationException("Nothing is written.");
  }

  @Override
  public void release() {}
}
