package dev.panelkit.engine.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.panelkit.core.InputException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file that is written whole or not at all: beside its place first, and then moved there. */
public final class OutputFile implements AutoCloseable {
  private final Path target;
  private final @Nullable Path draft;
  private final Writer writer;

  /** Something that writes text. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  /** Opens a draft, so that a place that cannot be written is refused before any long work. */
  public OutputFile(Path path, List<Path> inputs) {
    try {
      for (Path input : inputs) {
        if (Files.isRegularFile(path) && Files.exists(input) && Files.isSameFile(path, input)) {
          throw new InputException("The output %s is the input file. Choose another name.", path);
        }
      }
      if (Files.isDirectory(path)) {
        throw new InputException("The output %s is a folder. Name a file.", path);
      }
      // A device or a pipe cannot be replaced, only written to.
      boolean special = Files.exists(path) && !Files.isRegularFile(path);
      target = Files.isRegularFile(path) ? path.toRealPath() : path.toAbsolutePath();
      String own = ProcessHandle.current().pid() + "-" + Long.toHexString(System.nanoTime());
      draft = special ? null : target.resolveSibling(".panelkit-" + own);
      writer =
          draft == null
              ? Files.newBufferedWriter(target, UTF_8)
              : Files.newBufferedWriter(draft, UTF_8, StandardOpenOption.CREATE_NEW);
      if (draft != null) {
        draft.toFile().deleteOnExit();
      }
    } catch (IOException e) {
      throw unwritable(path, e);
    }
  }

  /** Writes a whole file at once. */
  public static void write(Path path, List<Path> inputs, Content content) {
    try (var file = new OutputFile(path, inputs)) {
      file.append(content);
      file.commit();
    }
  }

  public Path target() {
    return target.normalize();
  }

  public void append(Content content) {
    try {
      content.writeTo(writer);
    } catch (IOException e) {
      throw unwritable(target, e);
    }
  }

  /** Puts the finished file in its place. */
  public void commit() {
    try {
      writer.close();
      if (draft == null) {
        return;
      }
      if (Files.exists(target)
          && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw unwritable(target, e);
    }
  }

  /** Discards the draft, unless it was committed. */
  @Override
  public void close() {
    try (writer) {
      if (draft != null) {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw unwritable(target, e);
    }
  }

  private static InputException unwritable(Path path, IOException e) {
    String cause =
        e instanceof NoSuchFileException
            ? "its folder does not exist"
            : e instanceof AccessDeniedException
                ? "permission is denied"
                : String.valueOf(e.getMessage());
    return new InputException("Cannot write " + path + ": " + cause + ". Choose another place.", e);
  }
}
