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

  <artifactId>slip-cli</artifactId>
  <description>The slip command and its distribution.</description>

  <properties>
    <module.name>org.slipsolver.cli</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.slipsolver</groupId>
      <artifactId>slip-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slipsolver</groupId>
      <artifactId>slip-bench</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slipsolver</groupId>
      <artifactId>slip-problems</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.slipsolver</groupId>
      <artifactId>slip-backend-java</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.slipsolver</groupId>
      <artifactId>slip-backend-scip</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.slipsolver</groupId>
      <artifactId>slip-backend-ortools</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.slipsolver</groupId>
      <artifactId>slip-backend-glpk</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slipsolver</groupId>
      <artifactId>slip-api</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>runtime-classpath</id>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
              <overWriteReleases>true</overWriteReleases>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
