<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.hiveline</groupId>
    <artifactId>hiveline</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>hiveline-engine</artifactId>
  <name>Hiveline engine</name>
  <description>Schedules mixed-blocking permutation flow shops. Needs only the JDK.</description>

  <properties>
    <test.jvm.args>-XX:+UseSerialGC --add-modules jdk.incubator.vector</test.jvm.args>
    <simd.package>dev/hiveline/engine/internal/simd</simd.package>
    <simd.generated>${project.build.directory}/generated-sources/vector</simd.generated>
  </properties>

  <build>
    <plugins>
      <!-- The Vector API has one class per lane type, so the int and long kernels are derived from the short ones. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <phase>generate-sources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <copy todir="${simd.generated}/${simd.package}" encoding="UTF-8">
                  <fileset dir="src/main/vector/${simd.package}"/>
                  <globmapper from="Short*" to="Int*"/>
                  <filterchain>
                    <replaceregex pattern="\bShort\b" replace="Integer" flags="g"/>
                    <replacestring from="Short" to="Int"/>
                    <replacestring from="short" to="int"/>
                  </filterchain>
                </copy>
                <copy todir="${simd.generated}/${simd.package}" encoding="UTF-8">
                  <fileset dir="src/main/vector/${simd.package}"/>
                  <globmapper from="Short*" to="Long*"/>
                  <filterchain>
                    <replacestring from="Short" to="Long"/>
                    <replacestring from="short" to="long"/>
                  </filterchain>
                </copy>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- Compiled apart, so that the rest cannot come to depend on the incubator module. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>vector</id>
            <phase>compile</phase>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/main/vector</root>
                <root>${simd.generated}</root>
              </compileSourceRoots>
              <!-- The release option hides the classes that the incubator module extends. -->
              <release combine.self="override"/>
              <source>17</source>
              <target>17</target>
              <compilerArgs>
                <arg>--add-modules=jdk.incubator.vector</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>dev.hiveline.engine</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
