<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dia</groupId>
    <artifactId>dia-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>dia-testkit-stages</artifactId>
  <description>Contract tests for the stages of the default run.</description>

  <dependencies>
    <dependency>
      <groupId>dia</groupId>
      <artifactId>dia-pipeline</artifactId>
    </dependency>
    <dependency>
      <groupId>dia</groupId>
      <artifactId>dia-testkit</artifactId>
    </dependency>
    <dependency>
      <groupId>dia</groupId>
      <artifactId>dia-basis-delta</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dia</groupId>
      <artifactId>dia-basis-gaussian</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dia</groupId>
      <artifactId>dia-solver-ojalgo</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dia</groupId>
      <artifactId>dia-io-fits</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
