package org.rfdgm.cluster;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Something that other workers would not mend. Its message is for the user. */
final class ClusterFailure extends IOException {
  private static final long serialVersionUID = 1L;

  ClusterFailure(String reason, @Nullable Throwable cause) {
    super(reason, cause);
  }
}
