<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.slipsolver</groupId>
    <artifactId>slip-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>slip-core</artifactId>
  <description>The solution methods and the entry point for library users.</description>

  <properties>
    <module.name>org.slipsolver.core</module.name>
    <api.sources>org/slipsolver/core/*.java,org/slipsolver/core/input/*.java</api.sources>
    <maven.javadoc.skip>false</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.slipsolver</groupId>
      <artifactId>slip-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slipsolver</groupId>
      <artifactId>slip-tables</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
    </dependency>
    <!-- Named so that users get it in place of Guice's older one, of which Java 25 warns. -->
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slipsolver</groupId>
      <artifactId>slip-backend-java</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slipsolver</groupId>
      <artifactId>slip-api</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
