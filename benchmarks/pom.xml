<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.charlcd</groupId>
    <artifactId>charlcd-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>charlcd-benchmarks</artifactId>
  <description>JMH benchmarks and the throughput guard.</description>

  <dependencies>
    <dependency>
      <groupId>org.charlcd</groupId>
      <artifactId>charlcd-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.charlcd</groupId>
      <artifactId>charlcd-render-ascii</artifactId>
    </dependency>
    <dependency>
      <groupId>org.charlcd</groupId>
      <artifactId>charlcd-render-image</artifactId>
    </dependency>
    <dependency>
      <groupId>org.charlcd</groupId>
      <artifactId>charlcd-native</artifactId>
    </dependency>
  </dependencies>
</project>
