<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dia</groupId>
    <artifactId>dia-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>dia-frame</artifactId>
  <description>One frame, and where it lies on another: header, WCS, inspection and alignment.</description>

  <dependencies>
    <dependency>
      <groupId>dia</groupId>
      <artifactId>dia-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.javastro</groupId>
      <artifactId>jsofa</artifactId>
      <version>20210512</version>
    </dependency>
    <dependency>
      <groupId>dia</groupId>
      <artifactId>dia-io-fits</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dia</groupId>
      <artifactId>dia-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
