<template>
  <protein-shader class="a" spin opacity="0.5" :color="() => 'red'" />
  <!-- @vue-expect-error there is no such style -->
  <protein-layer visual-style="rods" />
  <!-- @vue-expect-error the detail of this event has no atom -->
  <protein-shader @load="$event.detail.atom" />
  <protein-shader model="all" trajectory="run.xtc" @model-change="$event.detail.model + 1">
    <protein-structure name="poses" align-to @load="({ detail }) => detail.structure.properties" />
    <protein-site surface labels="all" />
    <protein-contacts lengths kinds="metal" />
    <protein-angle points="A/1/N, A/1/CA, A/1/C" />
    <protein-data :data="[{ resi: 1, score: 2 }]" :range="[0, 1]" />
    <protein-legend position="top-right" />
    <protein-map level="1.5σ" visual-style="mesh" />
  </protein-shader>
  <protein-sequence for="kinase" @selection-change="({ detail }) => detail.selection.length" />
  <protein-shader
    assembly="mates"
    confidence="errors.json"
    up="z"
    :turn="90"
    :step="2"
    @step-change="$event.detail.step + 1"
  >
    <protein-membrane select="chain R" opacity="0.4" />
    <protein-step duration="2" shading="ink"><protein-interface from="chain R" labels="all" />A caption.</protein-step>
  </protein-shader>
  <protein-pae for="job" palette="greens" />
  <!-- @vue-expect-error there is no such shading -->
  <protein-step shading="pencil" />
  <!-- @vue-expect-error there is no such choice of labels -->
  <protein-site labels="some" />
  <!-- @vue-expect-error panels have no such letters -->
  <protein-panels letters="i" />
</template>

<script setup lang="ts"></script>
