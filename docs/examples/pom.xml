<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <!-- The parent lends its lint. Your own project needs only the dependencies of an example. -->
  <parent>
    <groupId>org.charlcd</groupId>
    <artifactId>charlcd-parent</artifactId>
    <version>${revision}</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>charlcd-examples</artifactId>
  <packaging>pom</packaging>

  <properties>
    <logisim.jar>/usr/share/logisim/logisim.jar</logisim.jar>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
  </properties>

  <modules>
    <module>cpu</module>
    <module>diozero</module>
    <module>renderer</module>
  </modules>

  <profiles>
    <profile>
      <!-- Where Debian has not put Logisim, give -Plogisim -Dlogisim.jar=FILE. -->
      <id>logisim</id>
      <activation>
        <file>
          <exists>/usr/share/logisim/logisim.jar</exists>
        </file>
      </activation>
      <modules>
        <module>logisim</module>
      </modules>
    </profile>
  </profiles>
</project>
