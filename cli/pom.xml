<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.charlcd</groupId>
    <artifactId>charlcd-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>charlcd-cli</artifactId>
  <description>The charlcd command and its distribution.</description>

  <dependencies>
    <dependency>
      <groupId>org.charlcd</groupId>
      <artifactId>charlcd-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.charlcd</groupId>
      <artifactId>charlcd-render-ascii</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.charlcd</groupId>
      <artifactId>charlcd-render-image</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.charlcd</groupId>
      <artifactId>charlcd-native</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
