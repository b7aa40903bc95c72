<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.charlcd</groupId>
    <artifactId>charlcd-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>charlcd-native</artifactId>
  <description>The optional C blitter and its jextract bindings.</description>

  <dependencies>
    <dependency>
      <groupId>org.charlcd</groupId>
      <artifactId>charlcd-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.charlcd</groupId>
      <artifactId>charlcd-core</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
