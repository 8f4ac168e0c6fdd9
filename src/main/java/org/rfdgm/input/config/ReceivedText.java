package org.rfdgm.input.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import java.io.File;
import java.net.URL;
import org.rfdgm.support.BadInputException;

/** Parses keys that another process wrote, which may reach neither a file nor the environment. */
final class ReceivedText
    implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
  private static final String NAME = "the keys that were received";

  private ReceivedText() {}

  static ConfigObject parse(String text) {
    HoconText.requireShallow(text, NAME);
    try {
      Config keys =
          ConfigFactory.parseString(
              text,
              ConfigParseOptions.defaults()
                  .setSyntax(ConfigSyntax.CONF)
                  .setOriginDescription(NAME)
                  .setIncluder(new ReceivedText()));
      if (!keys.isResolved()) {
        throw new BadInputException(NAME + " may not hold a substitution");
      }
      return keys.root();
    } catch (ConfigException | StackOverflowError e) {
      throw new BadInputException(NAME + " are not HOCON", e);
    }
  }

  @Override
  public ConfigIncluder withFallback(ConfigIncluder fallback) {
    return this;
  }

  @Override
  public ConfigObject include(ConfigIncludeContext context, String name) {
    throw refusal();
  }

  @Override
  public ConfigObject includeFile(ConfigIncludeContext context, File file) {
    throw refusal();
  }

  @Override
  public ConfigObject includeURL(ConfigIncludeContext context, URL url) {
    throw refusal();
  }

  @Override
  public ConfigObject includeResources(ConfigIncludeContext context, String name) {
    throw refusal();
  }

  private static BadInputException refusal() {
    return new BadInputException(NAME + " may not include a file");
  }
}
