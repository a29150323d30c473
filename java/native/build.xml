<?xml version="1.0" encoding="UTF-8"?>
<!-- Builds the JNI crate, and puts the library where NativeLibrary.java looks for it. -->
<project name="native" default="library">
  <property environment="env"/>
  <condition property="cargo.target" value="${env.CARGO_TARGET_DIR}" else="target">
    <isset property="env.CARGO_TARGET_DIR"/>
  </condition>
  <condition property="profile.folder" value="debug" else="${profile}">
    <equals arg1="${profile}" arg2="dev"/>
  </condition>

  <!-- The first value that a property gets stays. -->
  <condition property="system" value="Windows"><os family="windows"/></condition>
  <condition property="system" value="Mac"><os family="mac"/></condition>
  <property name="system" value="${os.name}"/>
  <condition property="processor" value="x86_64"><os arch="amd64"/></condition>
  <property name="processor" value="${os.arch}"/>

  <target name="library">
    <exec executable="cargo" failonerror="true">
      <arg line="build --package html-validator-jni --profile ${profile}"/>
      <arg value="--target-dir"/>
      <arg file="${cargo.target}"/>
    </exec>
    <copy todir="${classes}/dev/htmlvalidator/native/${system}-${processor}" overwrite="true">
      <fileset dir="${cargo.target}/${profile.folder}"
               includes="libhtml_validator_jni.so libhtml_validator_jni.dylib html_validator_jni.dll"/>
    </copy>
  </target>
</project>
