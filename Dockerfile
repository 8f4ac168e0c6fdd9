FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY pom.xml ./
COPY .mvn .mvn
COPY src/main src/main
COPY src/dist src/dist
RUN mvn -B -q -Dquick -Dmaven.test.skip=true package

FROM eclipse-temurin:17-jre
COPY --from=build /build/target/rfdgm.jar /opt/rfdgm/rfdgm.jar
USER 1000:1000
WORKDIR /job
# The shell splits JAVA_OPTS and then gives way to java, which so gets the signal of "docker stop".
# The JVM refuses two collectors, so ours applies only if JAVA_OPTS names none.
ENTRYPOINT ["sh", "-fc", "case $JAVA_OPTS in *-XX:+Use*GC*) gc= ;; *) gc=-XX:+UseParallelGC ;; esac; exec java $gc -XX:MaxRAMPercentage=75 -XX:-UsePerfData $JAVA_OPTS -jar /opt/rfdgm/rfdgm.jar \"$@\"", "rfdgm"]
CMD ["--help"]
