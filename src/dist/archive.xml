<?xml version="1.0" encoding="UTF-8"?>
<!-- The zip for the command line, which needs only Java. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats>
    <format>zip</format>
  </formats>
  <files>
    <file>
      <source>${project.build.directory}/rfdgm.jar</source>
    </file>
    <file>
      <source>rfdgm</source>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>src/dist/rfdgm.cmd</source>
      <lineEnding>crlf</lineEnding>
    </file>
    <file>
      <source>README.md</source>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>conf</directory>
    </fileSet>
    <fileSet>
      <directory>docs</directory>
    </fileSet>
    <fileSet>
      <directory>${notices}</directory>
      <outputDirectory>third-party</outputDirectory>
    </fileSet>
  </fileSets>
</assembly>
