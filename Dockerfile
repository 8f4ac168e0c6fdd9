FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY pom.xml ./
COPY .mvn .mvn
COPY src/main src/main
RUN mvn -B -q -Dquick -Dmaven.test.skip=true package

FROM eclipse-temurin:17-jre
COPY --from=build /build/target/rfdgm.jar /opt/rfdgm/rfdgm.jar
USER 1000:1000
WORKDIR /job
# No shell stands before java, so that it gets the signal of "docker stop".
ENTRYPOINT ["java", "-XX:+UseParallelGC", "-XX:MaxRAMPercentage=75", "-XX:-UsePerfData", "-jar", "/opt/rfdgm/rfdgm.jar"]
CMD ["--help"]
