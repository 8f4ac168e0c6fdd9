package org.rfdgm.input.numpy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rfdgm.support.BadInputException;

/**
 * The bytes of one .npy file, or a part of them from one axis on. Such a file has a signature, a
 * version, the length of a header, the header as a Python dictionary, and then the entries.
 *
 * @param fields the type of an entry, or of each field if the array is structured
 * @param strides the bytes from one item to the next, for each axis
 */
record DenseArray(
    byte[] data, List<ElementType> fields, int[] shape, int[] strides, int axis, int offset)
    implements NumpyArray {
  private static final String SIGNATURE = "\u0093NUMPY";
  private static final Pattern HEADER =
      Pattern.compile(
          "\\{'descr': (.*), 'fortran_order': (True|False), 'shape': \\(([0-9, ]*)\\),? ?\\}\\s*");
  private static final Pattern FIELD = Pattern.compile("\\('[^']+', '([^']*)'\\)");
  private static final int LEAST_BYTES = 12;

  /** A lone value is an array of one. */
  static DenseArray of(byte[] data) {
    if (data.length < LEAST_BYTES || !latin(data, 0, SIGNATURE.length()).equals(SIGNATURE)) {
      throw new BadInputException("is not in NumPy's format; write it with numpy.save or savez");
    }
    ByteBuffer in = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
    boolean firstVersion = data[SIGNATURE.length()] == 1;
    int from = firstVersion ? 10 : 12;
    int length = firstVersion ? in.getChar(8) : in.getInt(8);
    Matcher header =
        HEADER.matcher(length < 0 || length > data.length - from ? "" : latin(data, from, length));
    if (!header.matches()) {
      throw new BadInputException("has a damaged header");
    }
    List<ElementType> fields = fields(header.group(1));
    double[] sizes =
        Arrays.stream(header.group(3).isBlank() ? new String[] {"1"} : header.group(3).split(", ?"))
            .mapToDouble(size -> size.isBlank() ? Double.NaN : Double.parseDouble(size))
            .toArray();
    int[] strides = new int[sizes.length];
    double bytes = fields.stream().mapToLong(ElementType::bytes).sum();
    for (int k = 0; k < sizes.length; k++) {
      int axis = header.group(2).equals("True") ? k : sizes.length - 1 - k;
      strides[axis] = (int) bytes;
      bytes *= sizes[axis];
    }
    if (bytes != data.length - from - length) {
      throw new BadInputException("is cut off or damaged: its size does not fit its shape");
    }
    int[] shape = Arrays.stream(sizes).mapToInt(size -> (int) size).toArray();
    return new DenseArray(data, fields, shape, strides, 0, from + length);
  }

  private static List<ElementType> fields(String description) {
    if (!description.startsWith("[")) {
      return List.of(ElementType.of(description.replace("'", "")));
    }
    if (!FIELD.matcher(description).replaceAll("").matches("\\[[, ]*\\]")) {
      throw new BadInputException("has nested or padded fields; save it with plain ones");
    }
    return FIELD.matcher(description).results().map(f -> ElementType.of(f.group(1))).toList();
  }

  private static String latin(byte[] data, int from, int length) {
    return new String(data, from, length, StandardCharsets.ISO_8859_1);
  }

  @Override
  public int size() {
    return axis < shape.length ? shape[axis] : fields.size();
  }

  @Override
  public Object get(int k) {
    if (axis == shape.length) {
      int before = fields.stream().limit(k).mapToInt(ElementType::bytes).sum();
      return fields.get(k).read(data, offset + before);
    }
    int at = offset + k * strides[axis];
    return axis + 1 < shape.length || fields.size() > 1
        ? new DenseArray(data, fields, shape, strides, axis + 1, at)
        : fields.get(0).read(data, at);
  }
}
