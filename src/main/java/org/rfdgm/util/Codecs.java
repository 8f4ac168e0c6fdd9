package org.rfdgm.util;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Decoder.MalformedException;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * A table of binary forms, one for each class of a family. A value is written as its tag and then
 * its fields, and each entry keeps the two directions side by side.
 *
 * @param <K> the type of the tags
 * @param <T> the family
 */
@Internal
public final class Codecs<K, T> {

  private final String family;
  private final BiConsumer<Encoder, K> writeTag;
  private final Function<Decoder, K> readTag;
  private final Map<Class<?>, BiConsumer<T, Encoder>> writers = new HashMap<>();
  private final Map<K, Function<Decoder, ? extends T>> readers = new HashMap<>();

  /** Starts an empty table. Errors call a value by the name of its {@code family}. */
  public Codecs(String family, BiConsumer<Encoder, K> writeTag, Function<Decoder, K> readTag) {
    this.family = family;
    this.writeTag = writeTag;
    this.readTag = readTag;
  }

  /** Adds the form of exactly this class. */
  public <S extends T> Codecs<K, T> add(
      K tag, Class<S> type, BiConsumer<S, Encoder> writer, Function<Decoder, ? extends T> reader) {
    BiConsumer<T, Encoder> tagged =
        (value, out) -> {
          writeTag.accept(out, tag);
          writer.accept(type.cast(value), out);
        };
    if (readers.put(tag, reader) != null || writers.put(type, tagged) != null) {
      throw new IllegalArgumentException("the tag " + tag + " or " + type + " is there already");
    }
    return this;
  }

  public int size() {
    return readers.size();
  }

  public void write(T value, Encoder out) {
    BiConsumer<T, Encoder> writer = writers.get(value.getClass());
    if (writer == null) {
      throw new IllegalArgumentException(value.getClass() + " cannot go to another JVM");
    }
    writer.accept(value, out);
  }

  public T read(Decoder in) {
    K tag = readTag.apply(in);
    Function<Decoder, ? extends T> reader = readers.get(tag);
    if (reader == null) {
      throw new MalformedException("there is no " + family + " " + Text.quote(tag.toString()));
    }
    return reader.apply(in);
  }
}
