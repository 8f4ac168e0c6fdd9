package org.rfdgm.cluster.transport;

import java.util.function.Consumer;
import org.rfdgm.support.Internal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Where a coordinator or a worker says who came and who went. Any thread may call. */
@Internal
public record MembershipLog(Consumer<String> events, Consumer<String> warnings) {
  public static MembershipLog logged() {
    Logger log = LoggerFactory.getLogger("org.rfdgm.cluster.Coordinator");
    return new MembershipLog(log::info, log::warn);
  }

  public void tell(String line) {
    events.accept(line);
  }

  public void warn(String line) {
    warnings.accept(line);
  }
}
