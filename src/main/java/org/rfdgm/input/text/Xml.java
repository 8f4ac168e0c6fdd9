package org.rfdgm.input.text;

import java.util.List;
import javax.xml.stream.XMLInputFactory;
import org.rfdgm.support.Internal;

/** The one place that sets up a parser of XML. */
@Internal
public final class Xml {
  private Xml() {}

  /**
   * Returns a factory whose parsers read no DTD, and so no other file and no entity of their own.
   */
  public static XMLInputFactory factory() {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // These guard against entities that multiply, but also count each &amp;. JDK 24 lowered them.
    for (String limit : List.of("maxGeneralEntitySizeLimit", "totalEntitySizeLimit")) {
      factory.setProperty("http://www.oracle.com/xml/jaxp/properties/" + limit, 0);
    }
    return factory;
  }
}
