package org.mondrianforest.io.table;

import java.util.HashSet;
import java.util.Set;
import org.mondrianforest.io.row.Notes;
import org.mondrianforest.message.Message;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs each note on one file once, however often the file is read. */
final class LoggedNotes implements Notes {
  private static final Logger log = LoggerFactory.getLogger(LoggedNotes.class);

  private final String file;
  private final Set<Message> logged = new HashSet<>();

  LoggedNotes(String file) {
    this.file = file;
  }

  @Override
  public void add(String template, Object... arguments) {
    Message note = Message.of(template, arguments);
    if (logged.add(note)) {
      log.info("{}: {}", file, note);
    }
  }

  @Override
  public void warn(String template, Object... arguments) {
    Message warning = Message.of(template, arguments);
    if (logged.add(warning)) {
      log.warn("{}: {}", file, warning);
    }
  }
}
