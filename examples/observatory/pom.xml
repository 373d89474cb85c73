<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>observatory</artifactId>
  <version>1.0</version>
  <description>An observatory's own part for each of dia's stages, and a program that embeds dia.</description>

  <properties>
    <dia.version>0.1.0</dia.version>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dia</groupId>
        <artifactId>dia-bom</artifactId>
        <version>${dia.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>dia</groupId>
      <artifactId>dia-pipeline</artifactId>
    </dependency>
    <!-- The program simulates its frames. The stages need only dia-pipeline. -->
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
      <groupId>dia</groupId>
      <artifactId>dia-testkit-stages</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.5</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>observatory</finalName>
    <plugins>
      <!-- Maven 3.8's own versions of these predate Java 17 and JUnit 5. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.4.2</version>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
      </plugin>
    </plugins>
  </build>
</project>
