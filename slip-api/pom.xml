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

  <artifactId>slip-api</artifactId>
  <description>The service interfaces of SLIP and their value types.</description>

  <properties>
    <module.name>org.slipsolver.api</module.name>
    <api.sources>**/*.java</api.sources>
    <maven.javadoc.skip>false</maven.javadoc.skip>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>backend-contract</id>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <!-- The backends name this jar, so it must exist even when tests are skipped. -->
              <skip>false</skip>
              <archive>
                <manifestEntries>
                  <Automatic-Module-Name>org.slipsolver.contract</Automatic-Module-Name>
                </manifestEntries>
              </archive>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
