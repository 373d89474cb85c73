<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dia</groupId>
    <artifactId>dia-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>dia-core</artifactId>
  <description>The fitting loop, stock noise models and selectors, and wiring from JSON.</description>

  <dependencies>
    <dependency>
      <groupId>dia</groupId>
      <artifactId>dia-api</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>dia</groupId>
      <artifactId>dia-testkit</artifactId>
      <scope>test</scope>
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
  </dependencies>

  <build>
    <plugins>
      <!-- Any use of an incubating module is a warning, so the few classes that need one are compiled apart. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <excludes>
                <exclude>dia/core/compute/Vector*.java</exclude>
              </excludes>
            </configuration>
          </execution>
          <execution>
            <id>compile-vector-loops</id>
            <phase>compile</phase>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <includes>
                <include>module-info.java</include>
                <include>dia/core/compute/Vector*.java</include>
              </includes>
              <useIncrementalCompilation>false</useIncrementalCompilation>
              <staleMillis>-2147483647</staleMillis>
              <compilerArgs combine.children="append">
                <arg>--add-modules=jdk.incubator.vector</arg>
                <arg>--add-reads=dia.core=jdk.incubator.vector</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
