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

  <artifactId>slip-bench</artifactId>
  <description>Experiments, backend comparisons, the suite of problems and sweeps.</description>

  <properties>
    <module.name>org.slipsolver.bench</module.name>
    <jmh.version>1.37</jmh.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.slipsolver</groupId>
      <artifactId>slip-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slipsolver</groupId>
      <artifactId>slip-report</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slipsolver</groupId>
      <artifactId>slip-tables</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slipsolver</groupId>
      <artifactId>slip-backend-java</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slipsolver</groupId>
      <artifactId>slip-problems</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slipsolver</groupId>
      <artifactId>slip-api</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <!-- -Djmh=ARGUMENTS generates the JMH harness and runs it. -->
    <profile>
      <id>jmh</id>
      <activation>
        <property>
          <name>jmh</name>
        </property>
      </activation>
      <build>
        <directory>${project.basedir}/target/jmh</directory>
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
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.6.4</version>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <classpathScope>test</classpathScope>
                  <commandlineArgs>-classpath %classpath org.openjdk.jmh.Main -foe true ${jmh}</commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
