<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dia</groupId>
    <artifactId>dia-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>dia-hotpants</artifactId>
  <description>The command line and the files of HOTPANTS, on dia's fit.</description>

  <dependencies>
    <dependency>
      <groupId>dia</groupId>
      <artifactId>dia-report</artifactId>
    </dependency>
    <dependency>
      <groupId>dia</groupId>
      <artifactId>dia-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dia</groupId>
      <artifactId>dia-solver-ojalgo</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dia</groupId>
      <artifactId>dia-io-fits</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
