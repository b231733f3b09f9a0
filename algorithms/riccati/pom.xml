<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.costate</groupId>
    <artifactId>costate-algorithms</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>costate-riccati</artifactId>
  <description>The O(N) linear solver for staged programs.</description>

  <dependencies>
    <dependency>
      <groupId>io.costate</groupId>
      <artifactId>costate-compiler</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.costate</groupId>
      <artifactId>costate-kernels</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.costate</groupId>
      <artifactId>costate-dense</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.costate</groupId>
      <artifactId>costate-banded</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.costate</groupId>
      <artifactId>costate-sparse-ldl</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
