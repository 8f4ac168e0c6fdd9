package org.rfdgm.cluster.transport;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.Internal;

/** Something that other workers would not mend. Its message is for the user. */
@Internal
public final class ClusterFailure extends IOException {
  private static final long serialVersionUID = 1L;

  public ClusterFailure(String reason, @Nullable Throwable cause) {
    super(reason, cause);
  }
}
