<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dia</groupId>
    <artifactId>dia-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>dia-benchmarks</artifactId>
  <description>The speed of dia's kernels, whole runs beside HOTPANTS, and its accuracy on random pairs. Built with -Pbenchmarks.</description>

  <properties>
    <jmh.version>1.37</jmh.version>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dia</groupId>
      <artifactId>dia-pipeline</artifactId>
    </dependency>
    <dependency>
      <groupId>dia</groupId>
      <artifactId>dia-basis-delta</artifactId>
    </dependency>
    <dependency>
      <groupId>dia</groupId>
      <artifactId>dia-basis-gaussian</artifactId>
    </dependency>
    <dependency>
      <groupId>dia</groupId>
      <artifactId>dia-solver-ojalgo</artifactId>
    </dependency>
    <dependency>
      <groupId>dia</groupId>
      <artifactId>dia-io-fits</artifactId>
    </dependency>
    <dependency>
      <groupId>dia</groupId>
      <artifactId>dia-testkit</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>2.21.1</version>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
  </dependencies>

  <build>
    <finalName>benchmarks</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
