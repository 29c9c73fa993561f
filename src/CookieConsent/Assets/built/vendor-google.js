/* Generated */(()=>{var n=window,t=document.currentScript?.dataset.id;function a(...d){n.dataLayer??=[],n.dataLayer.push(arguments)}a("js",new Date);a("config",t);})();
