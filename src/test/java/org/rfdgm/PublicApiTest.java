package org.rfdgm;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rfdgm.support.Internal;

/** What is public and not internal is a promise. The list of promises only ever grows. */
class PublicApiTest {
  private static final Path PROMISED = Path.of("src/test/resources/public-api.txt");
  private static final Set<String> FROM_OBJECT = Set.of("equals", "hashCode", "toString");

  private static boolean isApi(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && !type.isAnnotationPresent(Internal.class)
        && (type.getEnclosingClass() == null || isApi(type.getEnclosingClass()));
  }

  private static <M extends Member & AnnotatedElement> Stream<M> api(M[] members) {
    return Stream.of(members)
        .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
        .filter(member -> !member.isAnnotationPresent(Internal.class))
        .filter(member -> !FROM_OBJECT.contains(member.getName()));
  }

  private static Stream<String> signatures(Class<?> type) {
    return Stream.of(
            api(type.getDeclaredFields()).map(Field::toGenericString),
            api(type.getDeclaredConstructors()).map(Constructor::toGenericString),
            api(type.getDeclaredMethods()).map(Method::toGenericString))
        .flatMap(lines -> lines);
  }

  private static Stream<String> describe(Class<?> type) {
    String kind = type.isInterface() ? "interface " : "class ";
    return Stream.concat(Stream.of(kind + type.getName()), signatures(type))
        .map(line -> line.replaceAll("public |final |org\\.rfdgm\\.|java\\.(lang|util)\\.", ""))
        .map(line -> type.getSimpleName() + ": " + line);
  }

  private static List<Class<?>> types() {
    return ArchitectureTest.CLASSES.stream()
        .<Class<?>>map(JavaClass::reflect)
        .filter(PublicApiTest::isApi)
        .toList();
  }

  @Test
  void theApiIsExactlyWhatWasPromised() throws IOException {
    Set<String> found = new TreeSet<>(types().stream().flatMap(PublicApiTest::describe).toList());
    Path actual = Files.createDirectories(Path.of("target")).resolve("public-api.txt");
    Files.write(actual, found);
    assertThat(found)
        .as("never remove a line from %s; to add to the API, copy lines from %s", PROMISED, actual)
        .containsExactlyInAnyOrderElementsOf(Files.readAllLines(PROMISED));
  }

  /** A generic signature names the types of arrays' entries, arguments, bounds and exceptions. */
  @Test
  void theApiMentionsNoInternalType() {
    List<String> internal =
        ArchitectureTest.CLASSES.stream()
            .filter(type -> !isApi(type.reflect()))
            .map(JavaClass::getName)
            .toList();
    assertThat(types().stream().flatMap(PublicApiTest::signatures))
        .isNotEmpty()
        .allSatisfy(
            line ->
                assertThat(line.split("[^\\w.$]+")).as(line).doesNotContainAnyElementsOf(internal));
  }
}
