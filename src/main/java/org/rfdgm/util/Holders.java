package org.rfdgm.util;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;

/**
 * The coordinator's way to data that only workers hold. A site's id is also that of its node. Any
 * thread may call. A call waits for a site whose worker is away, and throws {@link Away} if it does
 * not come back in time.
 */
@Internal
public interface Holders {
  /** A site cannot be reached. A result then goes without the figures that need its rows. */
  final class Away extends UncheckedIOException {
    private static final long serialVersionUID = 1L;

    public Away(IOException cause) {
      super(cause.getMessage(), cause);
    }
  }

  /**
   * Waits until a worker has brought each of these sites. It is called once, before all else.
   *
   * @throws BadInputException if one is missing
   */
  void require(List<String> ids);

  /**
   * Sends a request that changes what the site holds, and returns the answer. A worker that brings
   * the site later is sent all such requests again, and is refused unless it answers them alike.
   *
   * @throws BadInputException if the site refuses the request
   */
  byte[] prepare(String site, byte[] request);

  /** Sends a request that changes nothing, and returns the answer. */
  byte[] ask(String site, byte[] request);
}
