FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY pom.xml ./
COPY .mvn .mvn
COPY src/main src/main
COPY src/dist src/dist
RUN mvn -B -q -Dquick -Dmaven.test.skip=true package

FROM eclipse-temurin:17-jre
COPY --from=build /build/target/rfdgm.jar /opt/rfdgm/rfdgm.jar
COPY rfdgm /opt/rfdgm/rfdgm
USER 1000:1000
WORKDIR /job
# The launcher gives way to java, which so gets the signal of "docker stop".
ENTRYPOINT ["sh", "/opt/rfdgm/rfdgm"]
CMD ["--help"]
