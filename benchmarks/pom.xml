<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.costate</groupId>
    <artifactId>costate-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>costate-benchmarks</artifactId>
  <description>Times Costate, alone and beside IPOPT, and reproduces the papers' tables.</description>

  <!-- No project depends on this module. -->
  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.costate</groupId>
      <artifactId>costate-spi</artifactId>
    </dependency>
    <dependency>
      <groupId>io.costate</groupId>
      <artifactId>costate-verification</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <!-- Brings the plugins that the command has, so that the defaults timed here are the user's. -->
    <dependency>
      <groupId>io.costate</groupId>
      <artifactId>costate-cli</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <includeTypes>jar</includeTypes>
              <outputFile>${project.build.directory}/classpath</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
