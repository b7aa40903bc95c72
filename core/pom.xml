<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.charlcd</groupId>
    <artifactId>charlcd-parent</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>charlcd-core</artifactId>
  <description>The engine, buses, catalogue, checks, trace readers and the Java blitter.</description>

  <properties>
    <!-- The JVMs that share its tests. -->
    <forkCount>2</forkCount>
    <!-- The longest, those of verify, go first. -->
    <surefire.runOrder>reversealphabetical</surefire.runOrder>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.charlcd</groupId>
      <artifactId>charlcd-api</artifactId>
    </dependency>
  </dependencies>
</project>
