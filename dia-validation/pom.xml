<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dia</groupId>
    <artifactId>dia-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>dia-validation</artifactId>
  <description>The experiments of Bramich et al. 2013, run through the product.</description>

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
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dia</groupId>
      <artifactId>dia-basis-gaussian</artifactId>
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
