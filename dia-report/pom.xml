<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dia</groupId>
    <artifactId>dia-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>dia-report</artifactId>
  <description>Plots, the HTML page, and tables in and out.</description>

  <dependencies>
    <dependency>
      <groupId>dia</groupId>
      <artifactId>dia-frame</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
    </dependency>
    <dependency>
      <groupId>gov.nasa.gsfc.heasarc</groupId>
      <artifactId>nom-tam-fits</artifactId>
    </dependency>
    <dependency>
      <groupId>org.yaml</groupId>
      <artifactId>snakeyaml</artifactId>
      <version>2.5</version>
    </dependency>
    <dependency>
      <groupId>com.samskivert</groupId>
      <artifactId>jmustache</artifactId>
    </dependency>
    <dependency>
      <groupId>dia</groupId>
      <artifactId>dia-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
