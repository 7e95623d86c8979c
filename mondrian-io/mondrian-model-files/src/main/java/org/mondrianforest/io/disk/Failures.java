package org.mondrianforest.io.disk;

import com.google.common.base.Ascii;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.zip.ZipException;
import org.mondrianforest.DataException;
import org.mondrianforest.message.Message;

/** Puts the failure of a file operation into words for a user. */
public final class Failures {
  private Failures() {}

  /** Returns the error for a file that could not be read. */
  public static DataException reading(String file, IOException cause) {
    Object reason =
        cause instanceof Message.Carrier carrier
            ? carrier.message()
            : reason(cause, "there is no such file");
    DataException error = DataException.of("cannot read %s: %s", file, reason);
    error.initCause(cause);
    return error;
  }

  /** Returns the error for a file that could not be written. */
  public static DataException writing(String file, IOException cause) {
    return new DataException(
        "cannot write " + file + ": " + reason(cause, "its folder does not exist"), cause);
  }

  private static String reason(IOException cause, String ifAbsent) {
    if (cause instanceof NoSuchFileException) {
      return ifAbsent;
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof EOFException || cause instanceof ZipException) {
      return "it is cut short or damaged";
    }
    String reason =
        cause instanceof FileSystemException failure ? failure.getReason() : cause.getMessage();
    return reason == null || reason.isEmpty()
        ? cause.toString()
        : Ascii.toLowerCase(reason.charAt(0)) + reason.substring(1);
  }
}
